import fc from 'fast-check';

// One seed, so that a failure can be repeated.
fc.configureGlobal({ seed: 20260630, numRuns: 200 });

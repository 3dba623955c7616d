export const STYLE = `
:root { --ink: #1b2430; --soft: #55606e; --line: #d5dae1; --ground: #f4f6f8; --brand: #12406b; --link: #0b5cad; }
* { box-sizing: border-box; }
body { margin: 0; font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--ground); overflow-wrap: anywhere; }
a { color: var(--link); }
:focus-visible { outline: 3px solid #d98a00; outline-offset: 2px; }
h1 { font-size: 1.6rem; margin: 0 0 0.75rem; }
h2 { font-size: 1.1rem; margin: 0 0 0.75rem; color: var(--brand); }
h3 { font-size: 1rem; margin: 1.25rem 0 0; }
main, .masthead, header nav { max-width: 70rem; margin: 0 auto; padding: 0 1rem; }
main { padding-block: 1.5rem 3rem; }

header { background: var(--brand); }
.masthead { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center; padding-block: 0.75rem; }
.masthead form { margin-left: auto; }
.brand { color: #fff; font-weight: 700; text-decoration: none; }
.skip { position: absolute; left: -100rem; background: #fff; padding: 0.5rem; }
.skip:focus { left: 0; }
nav { display: flex; flex-wrap: wrap; gap: 0 0.25rem; }
nav a { padding: 0.6rem 0.75rem; text-decoration: none; border-bottom: 3px solid transparent; }
nav a:hover { text-decoration: underline; }
nav a[aria-current] { border-color: #fdb515; font-weight: 600; }
header nav a { color: #fff; }
main > nav { border-bottom: 1px solid var(--line); margin-bottom: 1rem; }
.pages { justify-content: space-between; margin-top: 0.5rem; }

.card { background: #fff; border: 1px solid var(--line); border-radius: 8px; padding: 1rem 1.25rem; margin-bottom: 1rem; }
.cards { display: grid; gap: 0 1rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, 26rem), 1fr)); }
.narrow { max-width: 24rem; }
.summary { display: flex; flex-wrap: wrap; gap: 0.25rem 1.5rem; list-style: none; padding: 0; margin: 0 0 0.75rem; color: var(--soft); }
.facts, .fields { display: grid; gap: 0.6rem 1.5rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 12rem), 1fr)); margin: 0; }
.fields { grid-template-columns: repeat(auto-fill, minmax(min(100%, 18rem), 1fr)); }
dt, small, figcaption, .none, .help { color: var(--soft); }
dt, small, figcaption, .help { font-size: 0.875rem; }
dd, figure { margin: 0; }
blockquote { margin: 0.25rem 0 1rem; padding-left: 0.75rem; border-left: 3px solid var(--line); white-space: pre-wrap; }
summary { cursor: pointer; padding: 0.4rem 0; }
.help { margin-top: 0.5rem; }
.explanation { border-top: 1px solid var(--line); }
.explanation summary .figure { float: right; }
.explanation td:first-child { width: 35%; }
.badge { background: #fdb515; color: var(--ink); border-radius: 1rem; padding: 0.1rem 0.6rem; font-size: 0.8rem; font-weight: 600; white-space: nowrap; }
.alert, .done { padding: 0.6rem 0.9rem; border-left: 4px solid #b3261e; background: #fdeceb; }
.done { border-color: #1e7a3c; background: #e7f5ec; }
.fault { color: #b3261e; }

table { width: 100%; border-collapse: collapse; margin: 0.5rem 0; }
th, td { text-align: left; padding: 0.45rem 0.75rem 0.45rem 0; border-bottom: 1px solid var(--line); vertical-align: top; overflow-wrap: break-word; }
th { font-size: 0.875rem; color: var(--soft); }
.figure { text-align: right; font-variant-numeric: tabular-nums; }

label, small { display: block; }
label { font-weight: 600; }
form > label, .field { margin-bottom: 0.75rem; }
input, select, textarea { display: block; width: 100%; padding: 0.5rem; font: inherit; font-weight: 400; color: inherit; background: #fff; border: 1px solid #7a8491; border-radius: 6px; }
button { padding: 0.55rem 1.25rem; font: inherit; font-weight: 600; color: #fff; background: var(--link); border: 1px solid var(--link); border-radius: 6px; cursor: pointer; }
button.quiet { color: var(--link); background: #fff; }
.masthead button { padding: 0.25rem 0.75rem; color: #fff; background: none; border-color: #fff; }
.inline > :is(label, .field) { max-width: 32rem; }

@media screen and (max-width: 44rem) {
  .card { padding: 0.75rem; }
  .facts { grid-template-columns: 1fr 1fr; }
  nav a { padding-inline: 0.4rem; }
  td { overflow-wrap: anywhere; min-width: 5.75rem; }
  td.figure { overflow-wrap: normal; }
  .stacking thead { position: absolute; left: -100rem; }
  .stacking tr { display: block; padding: 0.5rem 0; border-bottom: 1px solid var(--line); }
  .stacking td { display: flex; justify-content: space-between; gap: 1rem; padding: 0.15rem 0; border: 0; text-align: right; }
  .stacking td::before { content: attr(data-heading); color: var(--soft); font-size: 0.875rem; text-align: left; flex: none; }
}

body:has(.paper) { background: #fff; }
.paper .card { border: 0; padding: 0; }
.paper .help { display: none; }
@media print {
  header, nav, form, .help { display: none; }
  body { background: #fff; font-size: 11pt; }
  tr, figure { break-inside: avoid; }
}
`;

import { type Element, type Elements, FLAG, type Row, type RowOf } from '../dictionary/element.ts';
import type { OutputFolder } from '../files/output-folder.ts';
import type { Office } from '../office/office.ts';

/** A parameter that is Y or N on a launch screen, and a flag without a value on the command line. */
export const SWITCH = FLAG;
export const isSwitch = (element: Element): boolean => element.type === 'code' && element.codes === SWITCH.codes;

export interface JobContext {
  /** Its database is the run's one transaction, which can write only if the run is to change data. */
  office: Office;
  run: number;
  folder: OutputFolder;
  /** Reports how many employees are done, and lets other work go on. */
  progress: (done: number, of?: number) => Promise<void>;
}

export interface Outcome {
  headline: string;
  totals: [label: string, figure: string][];
  warnings: string[];
  /** What the run had to leave out. */
  rejects: string[];
}

/** One declaration gives a job its menu line, launch screen, command and help. */
export interface Job<Parameters extends Elements = Elements, Given = Row, Keyed = Row> {
  name: string;
  /** The original's program numbers, which also run it. */
  programs: readonly string[];
  /** The function code of its launch screen. */
  code: string;
  title: string;
  help: string;
  parameters: Parameters;
  /** The switch without which the job only reports, and the word for what it then does. */
  commit?: { parameter: keyof Parameters & string; verb: string };
  /** From each file's name to what it holds. */
  outputs: Readonly<Record<string, string>>;
  /** Likely values for what a launch screen still has empty. */
  propose?(office: Office, keyed: Keyed): Promise<Partial<Keyed>>;
  run(context: JobContext, parameters: Given): Promise<Outcome>;
}

type RequiredIn<P> = { [Name in keyof P]: P[Name] extends { required: true } ? Name : never }[keyof P];

export const defineJob = <const P extends Elements>(job: Job<P, RowOf<P, RequiredIn<P>>, RowOf<P>>): Job => job;

export const commits = (job: Job, parameters: Row): boolean =>
  job.commit !== undefined && parameters[job.commit.parameter] === 'Y';

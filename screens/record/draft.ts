import type { ControlTables } from '../../src/dictionary/control-tables.ts';
import { CLEAR, readValue } from '../../src/dictionary/read-value.ts';
import { type EmployeeRecord, type Place, blankRecord, elementAt, idOf } from '../../src/dictionary/record.ts';
import { keyedText } from '../../src/dictionary/show-value.ts';
import { findRecord, nextFreeId, readRecord } from '../../src/edb/find.ts';
import { dropEmptyLines } from '../../src/edb/rules/appointment-lines.ts';
import { derive } from '../../src/edb/rules/derivations.ts';
import { changesBetween, draftOf, setValue, valueAt } from '../../src/edb/rules/edit-record.ts';
import { type Review, rejects } from '../../src/edb/rules/review.ts';
import { reviewUpdates, updateEmployee } from '../../src/edb/update.ts';
import type { Office } from '../../src/office/office.ts';
import { type Desk, type Reply, failure } from '../conversation/panel.ts';
import type { Subject } from './record-screen.ts';

export interface Keyed {
  field: string;
  place: Place;
  text: string;
}

/** A record with the changes that a clerk has keyed and not yet saved. */
export class Draft {
  record: EmployeeRecord;
  /** The record before anything was keyed. */
  #start: EmployeeRecord;

  private constructor(
    private readonly office: Office,
    readonly tables: ControlTables,
    /** The function that the audit names. */
    private readonly source: string,
    public stored: EmployeeRecord,
    start = stored,
  ) {
    this.#start = start;
    this.record = draftOf(start);
  }

  static of({ office, tables }: Desk, source: string, record: EmployeeRecord): Draft {
    return new Draft(office, tables, source, record);
  }

  static async hire({ office, tables }: Desk, source: string): Promise<Draft> {
    const start = blankRecord(await nextFreeId(office));
    start.employee.citizenship = 'C';
    return new Draft(office, tables, source, blankRecord(null), start);
  }

  get isNew(): boolean {
    return this.stored.version === 0;
  }

  get changed(): boolean {
    return changesBetween(this.#start, this.#update.draft).length > 0;
  }

  /** What the screens show: the draft, with what would be derived from it. */
  get subject(): Subject {
    const subject = { record: draftOf(this.record), tables: this.tables, today: this.office.today() };
    derive(subject.record, subject);
    return subject;
  }

  get #update() {
    const draft = draftOf(this.record);
    dropEmptyLines(draft);
    return { before: this.stored, draft };
  }

  /** The value edits. Good values go into the draft, and the bad ones are named. */
  async key(fields: readonly Keyed[]): Promise<Reply> {
    const { record: shown, tables, today } = this.subject;
    const faults: { field: string; message: string }[] = [];
    let message: string | undefined;
    for (const { field, place, text: typed } of fields) {
      const element = elementAt(place);
      const was = keyedText(element, valueAt(shown, place));
      // The rest of the old value need not be erased behind the asterisk.
      const text =
        typed.startsWith(CLEAR + was.slice(1)) && /^0*$/.test(typed.slice(was.length || 1)) ? CLEAR : typed.trim();
      if (text === was) continue;
      if (text === '') {
        const stored = valueAt(this.stored, place);
        setValue(this.record, place, stored);
        if (stored !== null) message = `U0009 ${element.label} was left as it is. Key * to remove a value.`;
        continue;
      }
      const read = readValue(element, text, { today, tables, from: 'screen' });
      if ('cause' in read) faults.push({ field, message: `P0601 ${element.label} ${read.cause}.` });
      else if (place.name === 'id' && read.value !== null && (await findRecord(this.office, String(read.value)))) {
        faults.push({ field, message: `P0601 Employee ID ${read.value} is already in use.` });
      } else setValue(this.record, place, read.value);
    }
    return faults[0] ? failure(faults[0].message, ...faults.map(({ field }) => field)) : { message };
  }

  async review(repeatWarnings = false): Promise<Review> {
    const [review] = await reviewUpdates(this.office, this.tables, [this.#update], { repeatWarnings });
    return review as Review;
  }

  /** Saves the draft unless an edit rejects it, and goes on from the saved record. */
  async save(): Promise<Review> {
    const review = await updateEmployee(this.office, this.#update, this.source);
    if (!review.messages.some(rejects)) {
      this.#start = this.stored = await readRecord(this.office, idOf(review.after));
      this.record = draftOf(this.stored);
    }
    return review;
  }
}

import { MESSAGES, type MessageDeclaration, REJECT, WARNING } from '../../dictionary/messages.ts';
import { type Change, type EmployeeRecord, type Place, elementAt } from '../../dictionary/record.ts';
import { APPOINTMENT_EDITS } from './appointment-edits.ts';
import { derive } from './derivations.ts';
import { changesBetween, draftOf } from './edit-record.ts';
import { EMPLOYEE_EDITS } from './employee-edits.ts';
import type { EditContext, Finding } from './finding.ts';

export interface Message {
  number: string;
  text: string;
  severity: number;
  places: Place[];
}

export interface Review {
  before: EmployeeRecord;
  /** The draft with its derived values. */
  after: EmployeeRecord;
  changes: Change[];
  /** The gravest first. */
  messages: Message[];
}

export const rejects = ({ severity }: Message): boolean => severity >= REJECT;
export const warns = (message: Message): boolean => message.severity >= WARNING && !rejects(message);

const EDITS = [...EMPLOYEE_EDITS, ...APPOINTMENT_EDITS];

const findingsIn = (record: EmployeeRecord, context: EditContext): Finding[] =>
  EDITS.flatMap((edit) => [...edit(record, context)]);

/** Derivations, then consistency edits. A warning that the stored record already earned is repeated only if asked. */
export function review(draft: EmployeeRecord, context: EditContext, { repeatWarnings = false } = {}): Review {
  const { before } = context;
  const after = draftOf(draft);
  let messages = [...derive(after, context), ...findingsIn(after, context)].map((found) => worded(found, context));

  if (!repeatWarnings && before.version > 0 && !messages.every(rejects)) {
    const known = new Set(findingsIn(before, context).map((found) => JSON.stringify(worded(found, context))));
    messages = messages.filter((message) => rejects(message) || !known.has(JSON.stringify(message)));
  }
  messages.sort((a, b) => Number(rejects(b)) - Number(rejects(a)));
  return { before, after, changes: changesBetween(before, after), messages };
}

function worded({ message, places, detail }: Finding, { tables }: EditContext): Message {
  const declared: MessageDeclaration = MESSAGES[message];
  const { number, text, online } = tables.messages.get(declared.number) ?? declared;
  const severity = declared.firm ? Math.max(online, declared.online) : online;
  return { number, text: detail ? `${text}: ${detail}` : text, severity, places };
}

/** `Pay end of distribution 11` */
export function placeLabel(place: Place): string {
  const { label } = elementAt(place);
  if (place.part === 'employee') return label;
  return place.name === place.part ? `${label} ${place.key}` : `${label} of ${place.part} ${place.key}`;
}

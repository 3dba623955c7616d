import { holdersOf, insertJobActions, savePositions } from '../../db/queries/positions.ts';
import { loadRecords } from '../../db/queries/records.ts';
import { rehearsing, writing, type Db } from '../../db/schema.ts';
import { demand } from '../access/guard.ts';
import { reaches, whyNotUpdate } from '../access/rules/rights.ts';
import type { ControlTables } from '../dictionary/control-tables.ts';
import type { Element, FullRow, Value } from '../dictionary/element.ts';
import { appointmentElements } from '../dictionary/elements/appointment.ts';
import { positionElements, type Position } from '../dictionary/elements/position.ts';
import {
  positionFields,
  type actionChoice,
  type ActionValues,
  type JobAction,
  type TakenAction,
} from '../dictionary/job-actions.ts';
import { elementAt, idOf, nameOf, type Appointment, type EmployeeRecord } from '../dictionary/record.ts';
import { changedValues, maskedText } from '../dictionary/show-value.ts';
import { nobody, readRecord } from '../edb/find.ts';
import { changesBetween, draftOf, rowAt } from '../edb/rules/edit-record.ts';
import { appointmentOf } from '../edb/rules/employment.ts';
import { placedText, rejects, warns, type Review } from '../edb/rules/review.ts';
import { reviewUpdates, saveUpdates, type Update } from '../edb/update.ts';
import { routedReviewers } from '../notices/rules/routing.ts';
import type { Office } from '../office/office.ts';
import { readTables } from '../tables/tables.ts';
import { FOREVER, shownDate } from '../values/dates.ts';
import { groupBy, keysOf } from '../values/lists.ts';
import { Refusal } from '../values/refusal.ts';
import { positionSeen, readPosition, withSuperiors } from './positions.ts';
import { openBreak } from './rules/breaks.ts';
import { actOnJob, followPosition, jobMeant } from './rules/job-change.ts';
import { positionFaults } from './rules/position-edits.ts';
import { keepDirection, underReason } from './rules/reasons.ts';
import { linesFrom } from './rules/reopen.ts';

// Job and position actions, from the screen and from a file. Each goes through the update path, wholly or not at all.

export interface ActionResult {
  /** Why it was not taken. */
  refusal?: string;
  reviews: Review[];
  rows: TakenAction[];
}

/** The position that an action changes, and the records that it may. */
interface Subjects {
  position?: string;
  ids: string[];
}

interface Planned {
  updates: Update[];
  position?: Position;
  rows: TakenAction[];
}

const changeText = (label: string, element: Element, was: Value, is: Value): string =>
  `${label} ${maskedText(element, was) || 'none'} -> ${maskedText(element, is) || 'none'}`;

/** What became of an appointment, in a few words. */
function jobText(before: EmployeeRecord, draft: EmployeeRecord, was: Appointment, is: Appointment): string[] {
  const own = keysOf(appointmentElements)
    .filter((name) => was[name] !== is[name])
    .map((name) => changeText(name.replace('appointment_', ''), appointmentElements[name], was[name], is[name]));
  const opened = draft.distributions
    .filter(({ distribution }) => !rowAt(before, 'distribution', String(distribution)))
    .map((line) => `${line.distribution} ${line.dos ?? ''}`);
  const breaks = changesBetween(before, draft)
    .filter(({ part, name }) => part === 'break' && name.endsWith('return'))
    .map((change) => `${change.name} ${changedValues(elementAt(change), change).new}`);
  return [...own, ...breaks, ...(opened.length > 0 ? [`opened ${opened.join(', ')}`] : [])];
}

function plan(
  office: Office,
  tables: ControlTables,
  action: JobAction,
  { position: number, ids }: Subjects,
  records: ReadonlyMap<string, EmployeeRecord>,
  positions: ReadonlyMap<string, Position>,
): Planned {
  const { reason, values } = underReason(action, tables);
  const { effective: day, comment } = action;
  const planned: Planned = { updates: [], rows: [] };
  const row = (what: readonly string[], more: Partial<TakenAction>) =>
    planned.rows.push({
      employee_id: null,
      appointment: null,
      position: null,
      effective: day,
      action: action.action,
      reason: action.reason,
      comment,
      user_id: office.user,
      entered: office.now(),
      what: what.join('; ').replaceAll('_', ' '),
      ...more,
    });
  function change(
    before: EmployeeRecord,
    jobs: readonly Appointment[],
    also: readonly string[],
    act: (job: Appointment, draft: EmployeeRecord) => Appointment,
  ): void {
    const [draft, why] = [draftOf(before), whyNotUpdate(office.access, before, office.today())];
    if (why) throw new Refusal(why);
    for (const was of jobs) {
      const is = act(appointmentOf(draft, was.appointment) as Appointment, draft);
      row([...new Set([...also, ...jobText(before, draft, was, is)])], {
        employee_id: idOf(before),
        appointment: is.appointment,
        position: is.position,
      });
    }
    const reviewers = routedReviewers(
      { before, after: draft, changes: changesBetween(before, draft), actions: [], messages: [] },
      tables,
    );
    const heading = `${action.action} ${action.reason} ${reason.name}, effective ${shownDate(day)}`;
    planned.updates.push({
      before,
      draft,
      ...((comment !== null || reviewers.length > 0) && {
        preparation: { comment: [heading, comment].filter(Boolean).join('\n') },
      }),
    });
  }

  const named = action.id === null ? undefined : records.get(action.id);
  if (action.id !== null && !(named && reaches(office.access, named, office.today())))
    throw new Refusal(`${nobody(office)} has ID ${action.id}.`);
  const meant = named && jobMeant(named, action.appointment, day);
  if (action.action !== 'POS') {
    if (!named || !meant) throw new Refusal(`Action ${action.action} needs an employee.`);
    change(named, [meant], [], (job, draft) => actOnJob(job, reason, values, { draft, day, tables }));
  } else {
    if (number === undefined)
      throw new Refusal(
        meant ? `Appointment ${meant.appointment} names no position.` : 'Action POS needs a position or an employee.',
      );
    const was = positionSeen(office, number, positions.get(number));
    if (meant && meant.position !== number)
      throw new Refusal(`Appointment ${meant.appointment} is not in position ${number}.`);
    if (day < was.established) throw new Refusal(`Position ${number} exists from ${shownDate(was.established)}.`);
    const [ofPosition, ofJob] = [true, false].map((wanted) =>
      Object.fromEntries(Object.entries(values).filter(([name]) => name in positionFields === wanted)),
    ) as [Partial<Position>, ActionValues];
    const is = {
      ...was,
      ...(ofPosition.department && ofPosition.department !== was.department && { pool: null }),
      ...ofPosition,
    };
    keepDirection(reason, 'FTE', was.fte, values.fte);
    const [fault] = positionFaults(is, positions, tables);
    if (fault) throw new Refusal(`${positionElements[fault[0] as keyof Position].label} ${fault[1]}.`);
    const what = keysOf(positionFields)
      .filter((name) => was[name] !== is[name])
      .map((name) => changeText(name, positionFields[name], was[name], is[name]));
    if (what.length > 0) {
      planned.position = is;
      row(what, { position: number });
    }
    for (const record of ids.flatMap((id) => records.get(id) ?? [])) {
      const own = (job: Appointment) => !meant || (record === named && job.appointment === meant.appointment);
      const jobs = record.appointments.filter(
        (job) => job.position === number && (job.appointment_end ?? FOREVER) >= day && (what.length > 0 || own(job)),
      );
      if (jobs.length > 0)
        change(record, jobs, what, (job, draft) =>
          followPosition(job, was, is, own(job) ? ofJob : {}, { draft, day, tables }),
        );
    }
  }
  if (!planned.position && planned.updates.every(({ before, draft }) => changesBetween(before, draft).length === 0))
    throw new Refusal(`${action.action} ${action.reason} would change nothing.`);
  return planned;
}

/** Takes those of some actions that touch different people and positions. The rest are left for another turn. */
async function takeTurn(
  office: Office,
  tables: ControlTables,
  actions: readonly JobAction[],
  source: string,
  results: Map<JobAction, ActionResult>,
): Promise<void> {
  const { db } = office;
  const records = await loadRecords(
    db,
    actions.flatMap(({ id }) => id ?? []),
  );
  const positionOf = ({ action, position, id, appointment, effective }: JobAction) => {
    const jobs = records
      .get(id ?? '')
      ?.appointments.filter((job) =>
        appointment === null ? (job.appointment_end ?? FOREVER) >= effective : job.appointment === appointment,
      );
    return action === 'POS'
      ? (position ?? jobs?.find((job) => job.position !== null)?.position ?? undefined)
      : undefined;
  };
  const numbers = actions.flatMap((action) => positionOf(action) ?? []);
  for (const [id, record] of await loadRecords(
    db,
    (await holdersOf(db, numbers)).filter((id) => !records.has(id)),
  ))
    records.set(id, record);
  const positions = await withSuperiors(db, [...numbers, ...actions.flatMap(({ values }) => values.reports_to ?? [])]);
  const holders = groupBy(
    [...records].flatMap(([id, { appointments }]) =>
      [...new Set(appointments.map(({ position }) => position))].map((position) => ({ id, position })),
    ),
    ({ position }) => position,
  );

  const [touched, plans] = [new Set<string>(), new Map<JobAction, Planned>()];
  for (const action of actions) {
    const position = positionOf(action);
    const ids = position === undefined ? [] : (holders.get(position) ?? []).map(({ id }) => id);
    const marks = [
      ...ids,
      action.id,
      position && `P ${position}`,
      action.values.reports_to && `P ${action.values.reports_to}`,
    ].filter((mark) => typeof mark === 'string');
    const waits = marks.some((mark) => touched.has(mark));
    for (const mark of marks) touched.add(mark);
    try {
      if (!waits) plans.set(action, plan(office, tables, action, { position, ids }, records, positions));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.set(action, { refusal: error.message, reviews: [], rows: [] });
    }
  }

  const reviews = await reviewUpdates(
    office,
    tables,
    [...plans.values()].flatMap(({ updates }) => updates),
  );
  const passed = [...plans].flatMap(([action, planned]) => {
    const own = reviews.splice(0, planned.updates.length);
    const [refusal] = own.flatMap(({ after, messages }) =>
      messages
        .filter(rejects)
        .map((message) => `${own.length > 1 ? `ID ${idOf(after)}: ` : ''}${message.number} ${placedText(message)}.`),
    );
    results.set(action, refusal ? { refusal, reviews: [], rows: [] } : { reviews: own, rows: planned.rows });
    return refusal ? [] : [planned];
  });
  await savePositions(
    db,
    passed.flatMap(({ position }) => position ?? []),
  );
  await saveUpdates(
    office,
    tables,
    passed.flatMap(({ updates }) => updates),
    source,
  );
  await insertJobActions(
    db,
    passed.flatMap(({ rows }) => rows),
  );
}

/** Takes actions in their order, within the caller's transaction. */
export async function takeActions(
  office: Office,
  tables: ControlTables,
  actions: readonly JobAction[],
  source: string,
): Promise<ActionResult[]> {
  await demand(office, 'preparer', 'A job action');
  const results = new Map<JobAction, ActionResult>();
  for (let waiting = actions; waiting.length > 0; waiting = waiting.filter((action) => !results.has(action)))
    await takeTurn(office, tables, waiting, source, results);
  return actions.flatMap((action) => results.get(action) ?? []);
}

/** One action from a screen: tried, or taken. Gives what it does, and its warnings. */
export function keyAction(
  outer: Office,
  action: JobAction,
  save: boolean,
): Promise<{ what: string[]; warnings: string[] }> {
  return (save ? writing : rehearsing)(outer.db, async (db: Db) => {
    const office = { ...outer, db };
    const [{ refusal, reviews, rows }] = (await takeActions(
      office,
      await readTables(office),
      [action],
      `${action.action} ${action.reason}`,
    )) as [ActionResult];
    if (refusal) throw new Refusal(refusal);
    return {
      what: rows.map(({ employee_id: id, position, what }) => `${id ?? `Position ${position ?? ''}`}: ${what}`),
      warnings: [
        ...new Set(
          reviews.flatMap(({ messages }) => messages.filter(warns).map(({ number, text }) => `${number} ${text}.`)),
        ),
      ],
    };
  });
}

/** What an action's fields hold before it, for its screen. */
export async function valuesBefore(
  office: Office,
  { id, appointment, position, effective, action }: FullRow<typeof actionChoice>,
): Promise<{ about: string; values: ActionValues }> {
  const record = id === null ? undefined : await readRecord(office, id);
  const job = record && jobMeant(record, appointment, effective);
  const number = action === 'POS' ? (position ?? job?.position) : undefined;
  if (!job && !number) throw new Refusal(`Key an employee${action === 'POS' ? ' or a position' : ''}.`);
  if (number === null) throw new Refusal('That appointment names no position. EAPP gives it one.');
  const held = number === undefined ? undefined : (await readPosition(office, number)).position;
  const line = job && linesFrom(record, job.appointment, effective)[0];
  const ofJob = job && {
    ...job,
    percent: job.appointment_percent,
    rate: job.appointment_rate,
    end: job.appointment_end,
    step: line?.step,
    off_scale: line?.off_scale,
    expected_return: openBreak(record, job.appointment)?.expected_return,
  };
  const about = [
    job && `${idOf(record)} ${nameOf(record.employee)}, appointment ${job.appointment}`,
    number && `position ${number}`,
  ]
    .filter(Boolean)
    .join(', ');
  return { about, values: { ...ofJob, ...held } };
}

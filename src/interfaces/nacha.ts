import type { Settings } from '../dictionary/settings.ts';
import type { Sink } from '../files/output-folder.ts';
import type { Payment, Payroll } from '../values/ledger.ts';
import { writeRecord } from './layout.ts';
import { BATCH_CONTROL, BATCH_HEADER, ENTRY, FILE_CONTROL, FILE_HEADER, RECORD_LENGTH } from './nacha-layouts.ts';

export const FILE_MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

const BANK_SETTINGS: (keyof Settings)[] = ['organization_name', 'bank_name', 'bank_routing', 'ach_company_id'];
const CREDITS_ONLY = 220;
const [CHECKING_CREDIT, SAVINGS_CREDIT] = [22, 32];
const BLOCK = 10;

export const missingBankSettings = (settings: Payroll['settings']): string[] =>
  BANK_SETTINGS.filter((name) => !settings[name]);

const yymmdd = (date: string): string => date.slice(2, 10).replaceAll('-', '');

/** Writes a payroll's deposits as one batch of PPD credits. */
export class NachaWriter {
  readonly #batch;
  readonly #controls = { entries: 0, hash: 0, debits: 0, credits: 0 };
  #records = 0;

  constructor(
    private readonly sink: Sink,
    private readonly payroll: Payroll,
  ) {
    const { settings, created, cycle, end, payday } = payroll;
    const setting = (name: keyof Settings) => String(settings[name] ?? '');
    this.#batch = {
      serviceClass: CREDITS_ONLY,
      company: setting('organization_name'),
      discretionary: `${cycle} ${end}`,
      companyId: setting('ach_company_id'),
      description: 'PAYROLL',
      effective: yymmdd(payday),
      odfi: setting('bank_routing').slice(0, 8),
      batch: 1,
    };
    this.#write(
      writeRecord(FILE_HEADER, {
        destination: ` ${setting('bank_routing')}`,
        origin: (setting('ach_origin') || setting('ach_company_id')).padStart(10),
        date: yymmdd(created),
        time: created.slice(11, 16).replace(':', ''),
        modifier: payroll.fileModifier,
        bank: setting('bank_name'),
        company: setting('organization_name'),
        reference: payroll.run,
      }),
    );
  }

  deposit({ employee_id: id, name, net: amount, routing, account, account_type: type }: Payment): void {
    const controls = this.#controls;
    if (controls.entries++ === 0) this.#write(writeRecord(BATCH_HEADER, this.#batch));
    controls.hash = (controls.hash + Number(routing?.slice(0, 8))) % 1e10;
    controls.credits += amount;
    this.#write(
      writeRecord(ENTRY, {
        transaction: type === 'S' ? SAVINGS_CREDIT : CHECKING_CREDIT,
        routing: routing ?? '',
        account: account ?? '',
        amount,
        id,
        name,
        odfi: this.#batch.odfi,
        sequence: controls.entries,
      }),
    );
  }

  finish(): void {
    const batches = Math.min(1, this.#controls.entries);
    if (batches > 0) this.#write(writeRecord(BATCH_CONTROL, { ...this.#batch, ...this.#controls }));
    this.#write(
      writeRecord(FILE_CONTROL, { ...this.#controls, batches, blocks: Math.ceil((this.#records + 1) / BLOCK) }),
    );
    while (this.#records % BLOCK !== 0) this.#write('9'.repeat(RECORD_LENGTH));
  }

  #write(record: string): void {
    this.#records++;
    this.sink.write(record + (this.payroll.settings.ach_line_ending === 'CRLF' ? '\r\n' : '\n'));
  }
}

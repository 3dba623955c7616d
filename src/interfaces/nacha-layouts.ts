import { layout } from './layout.ts';

export const RECORD_LENGTH = 94;

export const FILE_HEADER = layout('NACHA file header', RECORD_LENGTH, [
  [1, 3, 'fixed', '101'],
  [4, 13, 'text', 'destination'],
  [14, 23, 'text', 'origin'],
  [24, 29, 'number', 'date'],
  [30, 33, 'number', 'time'],
  [34, 34, 'text', 'modifier'],
  [35, 40, 'fixed', '094101'],
  [41, 63, 'text', 'bank'],
  [64, 86, 'text', 'company'],
  [87, 94, 'text', 'reference'],
]);

export const BATCH_HEADER = layout('NACHA batch header', RECORD_LENGTH, [
  [1, 1, 'fixed', '5'],
  [2, 4, 'number', 'serviceClass'],
  [5, 20, 'text', 'company'],
  [21, 40, 'text', 'discretionary'],
  [41, 50, 'text', 'companyId'],
  [51, 53, 'text', 'entryClass'],
  [54, 63, 'text', 'description'],
  [64, 69, 'fixed', ''],
  [70, 75, 'number', 'effective'],
  [76, 78, 'fixed', ''],
  [79, 79, 'fixed', '1'],
  [80, 87, 'number', 'odfi'],
  [88, 94, 'number', 'batch'],
]);

export const ENTRY = layout('NACHA entry', RECORD_LENGTH, [
  [1, 1, 'fixed', '6'],
  [2, 3, 'number', 'transaction'],
  [4, 12, 'number', 'routing'],
  [13, 29, 'text', 'account'],
  [30, 39, 'number', 'amount'],
  [40, 54, 'text', 'id'],
  [55, 76, 'text', 'name'],
  [77, 78, 'fixed', ''],
  [79, 79, 'fixed', '0'],
  [80, 87, 'number', 'odfi'],
  [88, 94, 'number', 'sequence'],
]);

export const BATCH_CONTROL = layout('NACHA batch control', RECORD_LENGTH, [
  [1, 1, 'fixed', '8'],
  [2, 4, 'number', 'serviceClass'],
  [5, 10, 'number', 'entries'],
  [11, 20, 'number', 'hash'],
  [21, 32, 'number', 'debits'],
  [33, 44, 'number', 'credits'],
  [45, 54, 'text', 'companyId'],
  [55, 79, 'fixed', ''],
  [80, 87, 'number', 'odfi'],
  [88, 94, 'number', 'batch'],
]);

export const FILE_CONTROL = layout('NACHA file control', RECORD_LENGTH, [
  [1, 1, 'fixed', '9'],
  [2, 7, 'number', 'batches'],
  [8, 13, 'number', 'blocks'],
  [14, 21, 'number', 'entries'],
  [22, 31, 'number', 'hash'],
  [32, 43, 'number', 'debits'],
  [44, 55, 'number', 'credits'],
  [56, 94, 'fixed', ''],
]);

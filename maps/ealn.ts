import { type ScreenMap, caption, keyed } from '../src/terminal/screen-map.ts';

export const ealnMap: ScreenMap = {
  id: 'PPEALN0-E0964',
  kind: 'entry',
  title: 'Citizenship and Tax Treaty',
  help: "Citizenship, the visa and any tax treaty. With citizenship E or F, pay is free of federal tax until the year's treaty gross reaches the limit. California taxes all of it.",
  fields: [
    keyed(6, 4, 'Citizenship Status  :', 'employee.citizenship', { meaning: 45 }),
    keyed(8, 4, 'Visa Type           :', 'employee.visa'),
    keyed(9, 4, 'Visa End Date       :', 'employee.visa_end', { meaning: 20 }),
    keyed(10, 4, 'Country of Residency:', 'employee.residency_country'),
    caption(12, 2, 'Tax Treaty'),
    keyed(13, 4, 'Country             :', 'employee.treaty_country'),
    keyed(14, 4, 'Income Code         :', 'employee.treaty_income_code'),
    keyed(15, 4, 'Yearly Limit        :', 'employee.treaty_limit'),
  ],
};

import type { Reach } from '../../src/values/access.ts';
import type { Db } from '../schema.ts';

/** The IDs of the people whom these departments house or fund. `reaches` is the same rule for a record in hand. */
export const peopleOf = (db: Db, { departments, today }: Reach) =>
  db
    .selectFrom('employees')
    .select('id')
    .where('home_department', 'in', departments)
    .unionAll(db.selectFrom('employees').select('id').where('alternate_department', 'in', departments))
    .unionAll(
      db
        .selectFrom('distributions')
        .select('employee_id as id')
        .where('distribution_department', 'in', departments)
        .where((eb) => eb('end', 'is', null).or('end', '>=', today)),
    );

import { getOwnConfig } from '@embroider/macros';
import { authorizerInTest } from './context.ts';
import { Column } from './table/column.ts';
import { markHooks } from './table/hooks.ts';
import { GUEST, readOptions } from './table/options.ts';
import { reportTable } from './table/report.ts';
import { fillPages, listPages } from './table/routes.ts';
import { RuleRows } from './table/rules.ts';
import { withStartedApp } from './table/start.ts';
import { asEachUser, signOut } from './table/users.ts';
import type { AccessTable, AccessTableOptions } from './table/types.ts';

/** Asks every rule and every route's guards, for a guest and for each user. It leaves the session signed out. */
export async function accessTable(
  given: AccessTableOptions = {},
): Promise<AccessTable> {
  const options = readOptions(given);
  const authorizer = authorizerInTest('accessTable');
  const { owner } = authorizer;
  const users = [GUEST, ...Object.keys(options.users)];
  const hasRoutes =
    getOwnConfig<{ routes?: boolean } | undefined>()?.routes !== false;

  return withStartedApp(owner, async () => {
    await signOut(authorizer);
    const rules = new RuleRows(authorizer, options, users);
    const pages = hasRoutes ? await listPages(owner, options, users) : [];
    const errors = new Map<string, string>();

    const fillColumns = (
      names: Set<string>,
      fill: (column: Column) => Promise<void>,
    ) =>
      asEachUser(authorizer, options.users, names, async (name, asker) => {
        const column = new Column(name, asker, errors);
        await column.makeModels(options.models);
        await fill(column);
      });

    await fillColumns(new Set(users), async (column) => {
      await rules.fill(column);
      await fillPages(owner, pages, column);
    });
    await fillColumns(rules.fields.usersToAskAgain, (column) =>
      rules.fillFields(column),
    );

    const routes = pages.map(({ row }) => row);
    for (const row of routes) markHooks(owner, row);
    const table = { users, rules: rules.finish(), routes };
    reportTable({ table, errors: [...errors], passed: rules.passed });
    return table;
  });
}

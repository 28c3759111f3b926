import { pathOf } from '../../core/strings.ts';
import {
  askInTurn,
  authorizerFor,
  checkFor,
  guardsOfPage,
  isAboutModel,
  judge,
  loadPage,
  nameOfGuard,
  pageNames,
} from '../../inspector/route-list.ts';
import { authorizerIn } from '../../checks/lookup.ts';
import { abilityOf } from './abilities.ts';
import { unanswered } from './column.ts';
import type Owner from '@ember/owner';
import type { ListedGuard } from '../../inspector/route-list.ts';
import type { Column } from './column.ts';
import type { Options } from './options.ts';
import type { Answer, RouteRow } from './types.ts';

/** For each ability that a page's guards ask about a model, the name of one of its models. */
type Choice = [ability: string, model: string][];

/** A row about a page, and what it takes to fill it. */
export interface PageRow {
  row: RouteRow;
  guards: ListedGuard[];
  choice: Choice;
  /** Set if its code did not load, so that its guards are unknown. */
  failure?: { error: unknown };
}

/** One row for each page, or for each of the models that its guards are about. */
export async function listPages(
  owner: Owner,
  { models }: Options,
  users: string[],
): Promise<PageRow[]> {
  const modelNames = new Map(
    Object.entries(models).map(([ability, named]) => [
      pathOf(ability),
      // `null` is for rules that are asked with no model. A guard about a model always has one.
      Object.keys(named)
        .filter((name) => named[name] !== null)
        .sort(),
    ]),
  );
  const pages: PageRow[] = [];

  for (const route of pageNames(owner)) {
    const { guards, failure } = await loadGuards(owner, route);
    const abilities = guards
      .filter(isAboutModel)
      .map((guard) => abilityOfGuard(owner, guard));

    let choices: Choice[] = [[]];
    for (const ability of new Set(abilities)) {
      const names = modelNames.get(ability) ?? [];
      if (names.length === 0) continue;
      choices = choices.flatMap((choice) =>
        names.map((name): Choice => [...choice, [ability, name]]),
      );
    }

    for (const choice of choices) {
      const row = {
        route,
        model: nameOf(choice),
        guards: guards.map(nameOfGuard),
        answers: unanswered(users),
      };
      pages.push({ row, guards, choice, failure });
    }
  }
  return pages;
}

export async function fillPages(
  owner: Owner,
  pages: PageRow[],
  column: Column,
): Promise<void> {
  await Promise.all(
    pages.map(async (page) => {
      page.row.answers[column.user] = await mayEnter(owner, page, column);
    }),
  );
}

async function loadGuards(
  owner: Owner,
  route: string,
): Promise<Pick<PageRow, 'guards' | 'failure'>> {
  try {
    // We cannot always tell which routes are lazy, and one that has not loaded seems to have no guard.
    await loadPage(owner, route);
    const { guards, unloaded } = guardsOfPage(owner, route);
    if (unloaded.length > 0) throw new Error('Its code did not load.');
    return { guards };
  } catch (error) {
    // One broken route file must not cost the app its whole table.
    return { guards: [], failure: { error } };
  }
}

/** Asks the guards in the router's order, up to the first that stops the user. */
async function mayEnter(
  owner: Owner,
  { row, guards, choice, failure }: PageRow,
  column: Column,
): Promise<Answer> {
  if (failure) return column.fail(`route ${row.route}`, failure.error);
  let result: Answer = 'yes';

  const denial = await askInTurn(guards, (guard) => {
    let model: unknown;
    if (isAboutModel(guard) && !guard.mistake) {
      const ability = abilityOfGuard(owner, guard);
      const name = new Map(choice).get(ability);
      if (name === undefined) return void (result = 'depends');
      model = column.models.get(ability)!.get(name);
    }
    return judge(guard, column.asker, () => {
      const check = checkFor(authorizerIn(owner)(), { ...guard, model });
      return check.context.answer(check).settle();
    });
  });

  if (!denial?.isFailure) return denial ? 'no' : result;
  const { mistake, requirement } = denial.guard;
  return mistake
    ? column.fail(`route ${row.route}`, new Error(mistake))
    : column.fail(requirement.string ?? `route ${row.route}`, denial.error);
}

function abilityOfGuard(owner: Owner, guard: ListedGuard): string {
  const authorizer = authorizerFor(authorizerIn(owner)(), guard);
  return abilityOf(authorizer, guard.requirement.string!);
}

function nameOf(choice: Choice): string | null {
  return choice.length > 1
    ? choice.map(([ability, model]) => `${ability}: ${model}`).join(', ')
    : (choice[0]?.[1] ?? null);
}

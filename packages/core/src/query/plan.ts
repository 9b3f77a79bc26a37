import { allDocuments, type Plan, unranked } from './clause.js';
import { NO_DOCUMENTS } from './document-sets.js';
import type { Query } from './options.js';
import { isAsTyped, planText, type TextPlan, type TextQuery } from './plan-text.js';
import type { Scope } from './scope.js';
import { checkText } from './validate.js';

/** Plans a visitor's words, and corrects those that match nothing. */
export async function planWithRescue(scope: Scope, query: TextQuery): Promise<TextPlan> {
  const { typos = 'rescue', exact } = scope.options;
  const plan = await planText(scope, query);
  if (exact || (typos !== 'rescue' && typos !== true && typos !== 'always') || !plan.words.length) return plan;
  if (plan.complete && plan.words.every((word) => word.kind === 'phrase' || isAsTyped(word))) return plan;
  const corrected = await (await import('../typos/rescue.js')).correct(scope, query, plan);
  return corrected ? { ...(await planText(scope, { ...query, text: corrected })), corrected } : plan;
}

export async function planQuery(scope: Scope, query: Query): Promise<Plan> {
  const { syntax, fields, match, prefix = true, exact, filter, facets, sort, where, vector } = scope.options;
  if (typeof query === 'object' && query) return (await import('../tree/plan-tree.js')).planTree(scope, query);
  checkText(query);
  if (!query.trim()) {
    const browses = !vector && (filter || facets || sort || where);
    return unranked(browses ? allDocuments(scope) : NO_DOCUMENTS);
  }
  if (syntax === 'full') return (await import('../tree/plan-tree.js')).planSyntax(scope, query);
  return planWithRescue(scope, { text: query, fields, match, prefix: prefix && !exact, phrases: true });
}

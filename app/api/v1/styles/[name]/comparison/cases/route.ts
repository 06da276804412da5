import { apiRoute } from '@/lib/http/route';
import { caseListSchema } from '@/lib/images/comparison/comparison-schema';
import { listComparisonCases } from '@/lib/images/comparison/list-cases';

export const POST = apiRoute(
  {
    tag: 'Styles',
    summary: 'List the contexts or images to compare an edit of a style on',
    permission: listComparisonCases.permission,
    body: listComparisonCases.input.omit({ name: true }),
    response: caseListSchema,
  },
  ({ actor, body, param }) => listComparisonCases(actor, { ...body, name: param('name') }),
);

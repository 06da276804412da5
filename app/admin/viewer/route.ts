import { apiRoute, jsonResponse } from '@/lib/http/route';
import { viewerOf } from './viewer-of';

export const GET = apiRoute(
  { tag: 'Access', summary: 'What the sidebar shows a signed-in person', permission: 'signed-in' },
  async ({ actor }) => jsonResponse(await viewerOf(actor)),
);

import { overrideRoutes } from '@/lib/oauth/routes';

export const GET = overrideRoutes.list;

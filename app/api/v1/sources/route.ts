import { sourceRoutes } from './routes';

export const GET = sourceRoutes.list;

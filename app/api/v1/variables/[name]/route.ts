import { configRoutes } from '@/lib/http/config-routes';
import { variableKind } from '@/lib/realms/kinds/variable';

export const { GET, PUT, DELETE } = configRoutes(variableKind, { tag: 'Realms' });

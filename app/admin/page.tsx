import { Page } from '@/components/shell/page';
import { adminPage } from '@/lib/http/page';

export default adminPage('signed-in', () => <Page title="Home">{null}</Page>);

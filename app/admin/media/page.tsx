import { withThumbnails } from '@/app/api/v1/media/file-response';
import { readSearch, toFileQuery } from '@/components/media/file-search';
import { Library } from '@/components/media/library/library';
import { adminPage } from '@/lib/http/page';
import { readMedia } from '@/lib/media/file-access';
import { listFiles } from '@/lib/media/list-files';
import { listSchemes } from '@/lib/media/list-schemes';
import { deleteFilesAction, planDeletingFilesAction, moveFilesAction } from './actions';

export default adminPage(readMedia, async ({ actor, query: asked, site }) => {
  const query = toFileQuery(readSearch(asked), site);
  const page = await listFiles(actor, Object.fromEntries(new URLSearchParams(query)));
  return (
    <Library
      first={{ query, page: await withThumbnails(page) }}
      schemes={await listSchemes(actor, undefined)}
      actions={{ remove: deleteFilesAction, plan: planDeletingFilesAction, move: moveFilesAction }}
    />
  );
});

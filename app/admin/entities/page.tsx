import { FileText, SearchX } from 'lucide-react';
import Link from 'next/link';
import { EntityFilters } from '@/components/media/entities/entity-filters';
import { NewEntity } from '@/components/media/entities/new-entity';
import { toQueryString } from '@/components/media/file-search';
import { FileThumbnail } from '@/components/media/file-thumbnail';
import { SiteName } from '@/components/media/site-select';
import { Page } from '@/components/shell/page';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Table, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { can } from '@/lib/access/actor';
import { adminPage } from '@/lib/http/page';
import { entityHref, entityName, type Entity } from '@/lib/media/entities/entity';
import { listEntities, listEntityTypes } from '@/lib/media/entities/read-entities';
import { readMedia } from '@/lib/media/file-access';
import type { LibraryFile } from '@/lib/media/file-schema';
import { saveEntityAction } from './actions';
import { filesOf } from './files-of';

type Row = Entity & { files: LibraryFile[] };

const columns: Column<Row>[] = [
  {
    heading: 'Entity',
    className: 'w-full max-w-0',
    cell: (entity) => (
      <Link href={entityHref(entity)} prefetch={false} className="group block">
        <span className="block truncate font-medium group-hover:underline">{entity.label}</span>{' '}
        <span className="text-muted block truncate font-mono text-xs">{entityName(entity)}</span>
      </Link>
    ),
  },
  {
    heading: 'Media',
    cell: ({ files, media }) => (
      <div className="text-muted flex items-center gap-1 pr-4 text-xs">
        {files.map((file) => (
          <FileThumbnail key={file.id} file={file} className="size-8" />
        ))}
        {media.length > files.length && `+${media.length - files.length}`}
      </div>
    ),
  },
  {
    ...{ heading: 'Site', secondary: true, className: 'text-muted whitespace-nowrap' },
    cell: ({ site }) => <SiteName site={site} />,
  },
  {
    ...{ heading: 'Changed', secondary: true, className: 'text-muted' },
    cell: ({ updatedAt }) => <Time value={updatedAt} />,
  },
];

export default adminPage(readMedia, async ({ actor, query, site }) => {
  const { q, type, mediaId, cursor } = query;
  const filters = { q, type, mediaId, site: query.site };
  const asked = { ...filters, site: query.site ?? site ?? undefined, cursor, limit: 50 };
  const { items, nextCursor } = await listEntities(actor, asked);
  const rows = await Promise.all(
    items.map(async (each) => ({ ...each, files: await filesOf(actor, each.media.slice(0, 3)) })),
  );
  const types = await listEntityTypes(actor, undefined);
  const add = can(actor, 'media.manage') && <NewEntity types={types} save={saveEntityAction} />;
  const idea =
    'An entity is a piece of your content that refers to media, so that captions can use it and usage is known.';
  if (types.length === 0) {
    return (
      <Page title="Entities">
        <EmptyState icon={<FileText />} title="No entities yet" action={add}>
          {idea} Push them from your CMS through the API, or fill one in here.
        </EmptyState>
      </Page>
    );
  }
  return (
    <Page title="Entities" description={idea} actions={add}>
      <EntityFilters types={types} />
      {rows.length > 0 ? (
        <Table label="Entities" columns={columns} rows={rows} rowKey={entityName} />
      ) : (
        <EmptyState icon={<SearchX />} title="Nothing matches">
          The search looks at labels, types and IDs.
        </EmptyState>
      )}
      {(cursor ?? nextCursor) && (
        <div className="flex justify-end gap-2">
          {cursor && (
            <ButtonLink href={`/admin/entities?${toQueryString(filters)}`}>Newest</ButtonLink>
          )}
          {nextCursor && (
            <ButtonLink href={`?${toQueryString({ ...filters, cursor: nextCursor })}`}>
              Older
            </ButtonLink>
          )}
        </div>
      )}
    </Page>
  );
});

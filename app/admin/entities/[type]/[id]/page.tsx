import {
  deleteEntityAction,
  moveEntityAction,
  saveEntityAction,
} from '@/app/admin/entities/actions';
import { filesOf } from '@/app/admin/entities/files-of';
import { languageChoices } from '@/app/admin/media/choices';
import { EntityForm } from '@/components/media/entities/entity-form';
import { EntityPreview } from '@/components/media/entities/entity-preview';
import { HistoryLink } from '@/components/media/history-link';
import { ReadOnlyReason } from '@/components/media/read-only-reason';
import { Page } from '@/components/shell/page';
import { Code } from '@/components/ui/badge';
import { DeleteButton } from '@/components/ui/delete-button';
import { clientSnippet, curlLine, stringLiteral } from '@/components/ui/snippets';
import { UseIt } from '@/components/ui/use-it';
import { can, canChangeSite } from '@/lib/access/actor';
import { bundleKind } from '@/lib/bundles/bundle-kind';
import { listConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { entityName, entityPath } from '@/lib/media/entities/entity';
import { getEntity } from '@/lib/media/entities/read-entities';
import { readMedia } from '@/lib/media/file-access';
import { sharedSite } from '@/lib/media/media-file';
import { settings } from '@/lib/platform/settings';

export default adminPage(readMedia, async ({ actor, param, query }) => {
  const asked = query.site === sharedSite ? null : query.site;
  const entity = await getEntity(actor, { type: param('type'), id: param('id'), site: asked });
  const { type, id, site, label, fields, media } = entity;
  const canChange = can(actor, 'media.manage') && canChangeSite(actor, site);
  const bundles = listConfig(bundleKind, actor).map(({ name, data }) => ({
    value: name,
    label: data.label,
  }));
  const route = entityPath(entity);
  const url = `${settings().url}/api/v1/${route}`;
  const rendering = `${url}/render/full${site ? `?site=${site}` : ''}`;
  const deletion = canChange && (
    <DeleteButton
      name={label}
      description="Its files stay in the library. Captions that came from it go back to each file's own."
      remove={deleteEntityAction}
      input={{ type, id, site, version: entity.version }}
      thenHref="/admin/entities"
    />
  );
  return (
    <Page
      title={label}
      badge={<Code>{entityName(entity)}</Code>}
      actions={
        <>
          <HistoryLink kind="entity" name={entityName(entity)} site={site} />
          {deletion}
        </>
      }
    >
      {!canChange && <ReadOnlyReason thing="entity" />}
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-2">
        <EntityForm
          key={entityName(entity)}
          entity={entity}
          files={await filesOf(actor, media)}
          languages={languageChoices(actor)}
          readOnly={!canChange}
          save={saveEntityAction}
          move={moveEntityAction}
        />
        <div className="min-w-0 space-y-5">
          <EntityPreview
            key={entityName(entity)}
            {...{ route, site, bundles }}
            version={entity.version}
          />
          <UseIt
            description="Render its media through a bundle, or push it from your CMS."
            url={rendering}
            curl={curlLine(rendering)}
            typescript={clientSnippet(
              settings().url,
              `const entity = { type: '${type}', id: ${stringLiteral(id)} };`,
              `const items = await backlot.renderEntity(entity, 'full'${site ? `, { site: '${site}' }` : ''});`,
            )}
            more={{ Push: curlLine(url, { method: 'PUT', json: { label, site, fields, media } }) }}
          />
        </div>
      </div>
    </Page>
  );
});

import { Page } from '@/components/shell/page';
import { NewStyle } from '@/components/styles/name-style';
import { StyleGallery, type StyleCard } from '@/components/styles/style-gallery';
import { canChangeConfig, listConfig } from '@/lib/config/read-config';
import { adminPage } from '@/lib/http/page';
import { getStyleExample, sampleChooser } from '@/lib/images/styles/style-example';
import { styleKind } from '@/lib/images/styles/style-kind';
import { completeContext } from '@/lib/images/styles/style-variables';
import { isBacklotError } from '@/lib/platform/errors';
import { stepsOf } from './steps-of';

export default adminPage(getStyleExample.permission, async ({ actor, site }) => {
  const sampleFor = await sampleChooser(actor, { site });
  const styles: StyleCard[] = [];
  for (const { name, data, state } of listConfig(styleKind, actor)) {
    const shown = await getStyleExample(actor, {
      style: name,
      context: completeContext(data.effects, site ? { site } : {}, actor),
      ...sampleFor(data.effects),
    }).then(
      (picture) => ({ picture }),
      (error: unknown) => {
        if (isBacklotError(error)) return { problem: error.message };
        throw error;
      },
    );
    const chain = stepsOf(data)
      .map(({ label }) => label)
      .join(' → ');
    styles.push({ name, label: data.label, state, chain, ...shown });
  }
  styles.sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));

  return (
    <Page
      title="Image styles"
      description="A style is a chain of effects. Apply one to any image by its URL."
      actions={canChangeConfig(styleKind, actor) && <NewStyle />}
    >
      <StyleGallery styles={styles} />
    </Page>
  );
});

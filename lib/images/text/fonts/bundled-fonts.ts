export interface BundledFont {
  uri: string;
  name: string;
  package: string;
  file: string;
}

function bundled(name: string, packageName: string, file: string): BundledFont {
  const [family = '', weight = 'Regular'] = name.split(/ (?=Bold$)/);
  const uri = `module://backlot/fonts/${family.replaceAll(' ', '')}-${weight}.ttf`;
  return { uri, name, package: packageName, file };
}

function google(family: string): BundledFont[] {
  const packageName = `@expo-google-fonts/${family.toLowerCase().replaceAll(' ', '-')}`;
  const file = (weight: string) => `${weight}/${family.replaceAll(' ', '')}_${weight}.ttf`;
  return [
    bundled(family, packageName, file('400Regular')),
    bundled(`${family} Bold`, packageName, file('700Bold')),
  ];
}

function dejaVu(family: string): BundledFont[] {
  const file = `ttf/${family.replaceAll(' ', '')}`;
  return [
    bundled(family, 'dejavu-fonts-ttf', `${file}.ttf`),
    bundled(`${family} Bold`, 'dejavu-fonts-ttf', `${file}-Bold.ttf`),
  ];
}

export const bundledFonts: readonly BundledFont[] = [
  ...['Inter', 'Playfair Display', 'Oswald', 'Caveat'].flatMap(google),
  ...['DejaVu Sans', 'DejaVu Serif', 'DejaVu Sans Mono'].flatMap(dejaVu),
  ...['Noto Sans Arabic', 'Noto Sans Hebrew'].flatMap(google),
];

export const defaultFont = 'module://backlot/fonts/Inter-Regular.ttf';

/** Asked in this order for the characters that a text's own fonts lack. */
export function bundledFallbacks(bold: boolean): string[] {
  return ['Inter', 'NotoSansArabic', 'NotoSansHebrew', 'DejaVuSans'].map(
    (family) => `module://backlot/fonts/${family}-${bold ? 'Bold' : 'Regular'}.ttf`,
  );
}

import { Option, type Command } from 'commander';
import { withBacklot } from '@/bin/with-backlot';
import type { Actor } from '@/lib/access/actor';
import { deleteConfig } from '@/lib/config/delete-config';
import { getConfig } from '@/lib/config/read-config';
import { saveConfig } from '@/lib/config/save-config';
import { snapshot } from '@/lib/config/snapshot';
import { invalid } from '@/lib/platform/errors';
import type { Json } from '@/lib/platform/schemas';
import { layerName } from '@/lib/realms/keys';
import { variableKind } from '@/lib/realms/kinds/variable';
import { globalLayer, viewOf } from '@/lib/realms/read-layers';
import { resolve } from '@/lib/realms/resolve';
import { valueIn } from '@/lib/realms/schemas';
import { readTypedContext, readTypedLayer } from '@/lib/realms/typed-context';
import {
  formatValue,
  readTypedValue,
  variableTypes,
  type ValueRule,
  type VariableType,
} from '@/lib/realms/variable-types';
import { changeLayer } from '@/lib/realms/write-layers';

interface GetOptions {
  json?: boolean;
  explain?: boolean;
}

function get(operator: Actor, words: string[], options: GetOptions): string {
  const [first] = words;
  const name = first?.includes('=') ? undefined : first;
  const context = readTypedContext(name === undefined ? words : words.slice(1));
  const { values, explain = {} } = resolve(operator, context, options.explain);
  if (name === undefined) return JSON.stringify(options.explain ? explain : values, null, 2);
  const { type } = getConfig(variableKind, operator, name).data;
  const explanation = options.explain && explain[name];
  if (!explanation) return formatValue(options.json ? 'json' : type, valueIn(values, name) ?? null);
  if (options.json) return JSON.stringify(explanation, null, 2);
  return [explanation.winner, ...explanation.beaten]
    .map((layer, index) => {
      const outcome = index === 0 ? 'wins  ' : 'beaten';
      return `${outcome} ${layerName(layer)} (${layer.weight}): ${JSON.stringify(layer.value)}`;
    })
    .join('\n');
}

function read(name: string, rule: ValueRule, typed: string): Json {
  const reading = readTypedValue(rule, typed);
  if (reading.problem !== undefined) throw invalid(name, reading.problem);
  return reading.value;
}

async function set(
  operator: Actor,
  {
    name,
    typed,
    pairs,
    type,
  }: { name: string; typed: string; pairs: string[]; type?: VariableType },
): Promise<string> {
  const address = readTypedLayer(pairs);
  const variable = snapshot(variableKind).get(name)?.data;
  if (type && layerName(address) === globalLayer) {
    const data = {
      label: name,
      ...variable,
      type,
      default: read(name, { ...variable, type }, typed),
    };
    await saveConfig(variableKind, operator, { name, data });
  } else if (!variable) {
    const advice = `Create it with: backlot variable set ${name} <default> --type <type>`;
    throw invalid('', `There is no variable "${name}". ${advice}`);
  } else if (type && type !== variable.type) {
    throw invalid('--type', `"${name}" is a ${variable.type}, in every layer.`);
  } else {
    await changeLayer(operator, { ...address, set: { [name]: read(name, variable, typed) } });
  }
  return `Set ${name} in ${layerName(address)}.`;
}

async function del(
  operator: Actor,
  { name, pairs, everywhere }: { name: string; pairs: string[]; everywhere?: boolean },
): Promise<string> {
  if (everywhere) {
    if (pairs.length > 0) throw invalid('', 'Give either a layer or --everywhere, not both.');
    const outcome = await deleteConfig(variableKind, operator, { name });
    return outcome === 'deleted' ? `Deleted ${name}.` : `Reverted ${name} to its declaration.`;
  }
  const address = readTypedLayer(pairs);
  const layer = layerName(address);
  if (layer === globalLayer) {
    throw invalid('', 'Name a layer, such as site=blog, or delete the variable with --everywhere.');
  }
  const wasSet = valueIn(viewOf(layer).values, name) !== undefined;
  await changeLayer(operator, { ...address, unset: [name] });
  return wasSet ? `Reset ${name} in ${layer}.` : `${layer} did not override ${name}.`;
}

function printing(work: (operator: Actor) => string | Promise<string>): Promise<void> {
  return withBacklot(async (operator) => console.log(await work(operator)));
}

export function addVariableCommands(program: Command): void {
  const variable = program.command('variable').description('read and override variables');
  const layerHelp = 'such as site=blog, or site=blog language=es for their union';
  variable
    .command('get')
    .description('print a value in a context, or without a name every value as JSON')
    .usage('[options] [name] [realm=key...]')
    .argument(
      '[words...]',
      'a name, then a context such as site=blog language=es or host=example.org',
    )
    .option('--json', 'print the value as JSON')
    .option('--explain', 'print the layer that wins and those it beats')
    .action((words: string[], options: GetOptions) =>
      printing((operator) => get(operator, words, options)),
    );
  variable
    .command('set')
    .description('override a variable in one layer, or without a layer set its default')
    .argument('<name>')
    .argument('<value>', 'read by the type of the variable: 12, yes, #0a7cff, {"a": 1}')
    .argument('[realm=key...]', layerHelp)
    .addOption(
      new Option('--type <type>', 'create the variable, or retype it').choices(variableTypes),
    )
    .action((name: string, typed: string, pairs: string[], { type }: { type?: VariableType }) =>
      printing((operator) => set(operator, { name, typed, pairs, type })),
    );
  variable
    .command('del')
    .description('remove an override, so that the layer inherits again')
    .argument('<name>')
    .argument('[realm=key...]', layerHelp)
    .option('--everywhere', 'delete the variable itself, with all its overrides')
    .action((name: string, pairs: string[], { everywhere }: { everywhere?: boolean }) =>
      printing((operator) => del(operator, { name, pairs, everywhere })),
    );
}

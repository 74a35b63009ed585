// The path from one instance to a value that the inspector shows for it.
import type { Id, Value } from 'ifcscope';
import type { OpenModel } from '../state/models';

/** The attributes that lead from an element to its properties, materials, classes and shapes. */
const LINKS = new Set(
  `IsDefinedBy IsTypedBy RelatingType RelatingPropertyDefinition HasPropertySets HasProperties Properties Quantities
  HasQuantities HasAssociations RelatingMaterial ForLayerSet ForProfileSet MaterialLayers MaterialProfiles
  MaterialConstituents Materials Material RelatingClassification HasExternalReferences RelatingReference Representation
  Representations RepresentationMaps MappedRepresentation`.split(/\s+/),
);

/** The members of these are better told apart by name than by position, which differs from element to element. */
const BY_NAME =
  /^(RelatingPropertyDefinition|HasPropertySets|HasProperties|Properties|Quantities|HasQuantities|MaterialConstituents|Representations)$/;

const MOST_VISITED = 5000;

export function referencesIn(value: Value): Id[] {
  if (Array.isArray(value)) return value.flatMap(referencesIn);
  if (value === null || typeof value !== 'object') return [];
  return 'ref' in value ? [value.ref] : referencesIn(value.value);
}

/** The steps that lead from `root` to `target`, to follow the root's type in a path. Undefined if there are none. */
export async function stepsTo({ api }: OpenModel, root: Id, target: Id): Promise<string | undefined> {
  const found = new Map([[root, '']]);
  for (const [id, steps] of found) {
    if (found.has(target) || found.size > MOST_VISITED) break;
    const [entity, inverses] = await Promise.all([api.entity(id), api.inverses(id)]);
    const direct = Object.entries(entity?.attributes ?? {}).map(([name, value]) => ({
      name,
      ids: referencesIn(value),
      isList: Array.isArray(value),
    }));
    for (const { name, ids, isList } of [
      ...direct,
      ...inverses.map((inverse) => ({ ...inverse, isList: false })),
    ].filter((link) => LINKS.has(link.name))) {
      for (const [at, member] of (await api.summaries(ids)).entries()) {
        const selector =
          BY_NAME.test(name) && member.name ? `['${member.name.replaceAll("'", "''")}']` : isList ? `[${at + 1}]` : '';
        if (!found.has(member.id)) found.set(member.id, `${steps}.${name}${selector}`);
      }
    }
  }
  return found.get(target);
}

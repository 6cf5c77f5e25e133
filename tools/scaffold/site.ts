import { exists } from './files.ts';

/** Refuses a folder that is not the root of an Edge Delivery site. */
export async function checkSite(site: string): Promise<void> {
  if (await exists(site, 'scripts/aem.js')) return;
  throw new Error(await exists(site, 'scripts/lib-franklin.js')
    ? `${site} has scripts/lib-franklin.js, and blocks need its successor, scripts/aem.js. Update the site first.`
    : `${site} is not an Edge Delivery site: it has no scripts/aem.js. Name the site's folder with --site, `
      + 'or make one with "formwork init".');
}

/** Whether the site has Formwork's build and tests, as a fork does. */
export const isFormworkSite = (site: string): Promise<boolean> => exists(site, 'tools/build/site.ts');

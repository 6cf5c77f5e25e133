import { getMetadata } from '../../scripts/aem.js';
import { includeFragment } from '../fragment/fragment.js';

export default function decorate(block: HTMLElement): Promise<void> {
  return includeFragment(block, getMetadata('footer') || '/footer');
}

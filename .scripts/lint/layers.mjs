// Which file may import which. docs/architecture.md shows the same layers as a picture.

/** The top-level folders, lowest first. */
const TIERS = ['hal', 'driverlib', 'drivers', 'index', 'examples'];

/** The folders of `drivers`, lowest first. Each imports only earlier ones, so no two import each other. */
export const DRIVER_FOLDERS = `
  framework cryptoutils dpl power kernel gpio timer capture pwm
  monitors accelerators storage keys
  aes sha2 aesctrdrbg trng rng ecc ecdh ecdsa eddsa ecjpake conversions
  psa keystore boards cc26x2 cc27xx`
  .trim()
  .split(/\s+/);

const CHIP = /\/(cc26x2|cc27xx|pokemon-mini)\//;
const ENTRY_POINT = /^(index|[^/]+\/index|drivers\/(psa|cc27xx|legacy)\/index|driverlib\/pokemon-mini\/index)$/;

/** Code that stands for no hardware: software on the chip too, what it cannot accelerate, conversions and monitors. */
const SOFTWARE =
  /^drivers\/(psa\/|keys\/|storage\/|monitors\/|aes\/(cc27xx\/|cc26x2\/AEAD)|cc26x2\/eccrom\/|.*\/(hints|formats)$)/;

/** The files at the top of `drivers` stand above its folders, and `legacy` stands above them. */
function rankOf(path) {
  const [, folder, inside] = path.split('/');
  if (folder === 'legacy' || folder === 'link') return DRIVER_FOLDERS.length + Number(folder === 'legacy');
  return inside === undefined ? DRIVER_FOLDERS.length : DRIVER_FOLDERS.indexOf(folder);
}

/**
 * Why an import is not allowed; undefined if it is. Paths are from the project's root, without `.ts`.
 * @param to - A package's name instead, if `isPackage`.
 */
export function importFault(from, to, isPackage) {
  const [tier, toTier] = [from, to].map((path) => path.split('/')[0]);
  if (tier === 'examples') {
    return isPackage || toTier === tier ? undefined : 'Examples import only the public entry points.';
  }
  if (isPackage) {
    if (from.startsWith('hal/host/') || (from.startsWith('hal/crypto/') && to.startsWith('@noble/'))) return undefined;
    return 'Only hal/host imports Node, and only hal/crypto imports @noble.';
  }
  if (!TIERS.slice(0, TIERS.indexOf(tier) + 1).includes(toTier)) return 'Imports point downward only.';
  if (ENTRY_POINT.test(from)) return undefined;
  if (ENTRY_POINT.test(to) && !from.startsWith('drivers/legacy/')) return 'Import the module that defines the name.';
  return tier === 'hal' ? halFault(from, to) : firmwareFault(from, to, toTier);
}

function halFault(from, to) {
  if (/^hal\/(host|crypto)\//.test(from) && !/^hal\/(host|crypto|core\/(errors|bytes)$)/.test(to)) {
    return 'hal/host and hal/crypto know nothing of the simulated chip.';
  }
  if (from.startsWith('hal/core/') && !/^hal\/(core|host|crypto)\//.test(to)) return 'The core knows no chip.';
  const [chip, toChip] = [from, to].map((path) => CHIP.exec(path)?.[1]);
  return chip && toChip && chip !== toChip ? "One chip's model does not import another's." : undefined;
}

function firmwareFault(from, to, toTier) {
  if (toTier === 'hal' && !/^hal\/(core\/|chips\/[^/]+\/hw\/|host\/call-site$)/.test(to)) {
    if (!/^hal\/(crypto\/|host\/crc$)/.test(to) || !SOFTWARE.test(from)) {
      return 'The registers are the only way to the hardware: import hal/core or register constants.';
    }
  }
  if (/^hal\/core\/bus\/(bus|block)$/.test(to)) return 'Use readReg and writeReg.';
  const [chip, toChip] = [from, to].map((path) => CHIP.exec(path)?.[1]);
  if (toChip && toTier !== 'drivers' && chip !== toChip) {
    return `Only a ${toChip} folder imports that chip's registers or driverlib.`;
  }
  if (toTier !== 'drivers') return undefined;
  if (rankOf(from) < 0) return 'Give this folder its place in DRIVER_FOLDERS, in .scripts/lint/layers.mjs.';
  return rankOf(to) > rankOf(from) ? 'A folder of drivers imports only those before it in DRIVER_FOLDERS.' : undefined;
}

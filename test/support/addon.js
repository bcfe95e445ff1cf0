// The addon that the library loads in a checkout, for tests of the raw binding.
const path = require('node:path');

const BUILT = path.join(__dirname, '../../build/Release/ndcore.node');
const ADDON_FILE = path.resolve(process.env.NDCORE_ADDON || BUILT);

module.exports = { ADDON_FILE, addon: require(ADDON_FILE) };

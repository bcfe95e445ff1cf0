// What an addon and its host may know of each other.
const { symbols } = require('node-api-headers');
const { FLAGS } = require('../../native/flags');

const [, version] = FLAGS.defines.join(' ').match(/NAPI_VERSION=(\d+)/);
const { js_native_api_symbols, node_api_symbols } = symbols[`v${version}`];

const HOST_FUNCTIONS = [...js_native_api_symbols, ...node_api_symbols];
const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

module.exports = { ENTRY_POINTS, HOST_FUNCTIONS };

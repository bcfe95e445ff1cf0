const np = require('ndcore');

module.exports = np.loadExtension(require('./build/Release/example.node').define);

/* global console */
require('./tour.cjs')().then(console.log);

// The builds of the package that can be measured: this checkout's, or the one that --baseline names.
'use strict';
const { mkdirSync, mkdtempSync, symlinkSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');

const OWN_BUILD = join(__dirname, '..');

/** @param {string} build @returns {typeof import('primhash')} */
function loadBuild(build) {
  try {
    return createRequire(join(build, 'package.json'))('primhash');
  } catch (cause) {
    const reason = /** @type {Error} */ (cause).message.split('\n')[0];
    throw new Error(`${build} is not a built checkout of primhash: ${reason}`, { cause });
  }
}

/** @param {string} build @param {string} name a class, or "Class.method" */
function provides(build, name) {
  const [className, method] = name.split('.');
  const Class = Reflect.get(loadBuild(build), className);
  return Class !== undefined && (method === undefined || method in new Class());
}

/** Makes a folder whose programs find the build as they would an installed package. @param {string} build @param {string} parent */
function projectUsing(build, parent) {
  const project = mkdtempSync(join(parent, 'project-'));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(build, join(project, 'node_modules', 'primhash'), 'junction');
  return project;
}

module.exports = { OWN_BUILD, loadBuild, projectUsing, provides };

// The bundle's entry: what index.ts exports, with the classes that it only declares.
import { defineClasses } from './classes/define';
import * as declared from './index';

export = Object.assign(defineClasses(), declared);

// Gives the framework what it needs from the kernel, Power and the board, as the linker does for TI's porting layer.
import { board } from './boards/current';
import type { Board } from './boards/types';
import { port } from './framework';
import { wait } from './kernel/wait';
import { holdAwake, releaseAwake } from './power/constraints';
import { holdResource, releaseResource } from './power/dependencies';

port.wait = wait;
port.table = (name) => board()[name as keyof Board];
Object.assign(port, { holdAwake, releaseAwake, holdResource, releaseResource });

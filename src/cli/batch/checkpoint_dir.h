/* --checkpoint-dir: a checkpoint for each model, whichever runs share the folder.
 *
 * The checkpoints of models called m.mps are m.mps.ckpt, m.mps.2.ckpt, and so on. Beside each, a
 * hidden file such as .m.mps.ckpt.model gives the path of its owner, seen from the folder. A run
 * claims a name by creating that file, so two that start together cannot take the same one.
 *
 * A checkpoint has no owner if release 1.0 wrote it, or if its model has moved. It then goes to a
 * model with the same data, and is never overwritten for another. */
#pragma once

#include "cli/console.h"

/* Makes a problem, read from the file `model`, start from its checkpoint if there is one, and save
 * there. Explains a failure. */
bool checkpoint_dir_attach(const char *folder, const char *model, splp_problem *problem,
                           Console *console);

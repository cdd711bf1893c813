/* After a stop: what was saved, and the command that goes on. --quiet leaves this out. */
#pragma once

#include "cli/arguments.h"

void tell_how_to_resume(const Arguments *arguments, bool saved, double iterations);
void tell_how_to_resume_batch(const Arguments *arguments, Index saved, Index models);

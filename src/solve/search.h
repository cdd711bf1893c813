/* The search for an answer: a warm start if there is a basis, and presolve and the whole portfolio
 * if there is none or that is slow. */
#pragma once

#include "presolve/normalise.h"
#include "solve/state.h"

/* Leaves, in the job's answer, a claim on the model that is still to be proved; or a limit, with
 * the job's start brought up to date; or SPLP_IMPRECISE. False when out of memory. */
bool search(Pipeline *pipeline, const Normalised *normalised, bool keeps_far_bounds);

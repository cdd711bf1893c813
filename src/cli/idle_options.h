/* Warnings about requests that are legal but have no effect, or hardly the one that was meant. */
#pragma once

#include "cli/arguments.h"

void warn_of_idle_options(const Arguments *arguments, bool is_batch);

/* For --ranges or --iis, on a model whose status has no such thing. */
void warn_of_missing_explanation(const Arguments *arguments, splp_status status);

/* The ways into a portfolio, from the records of a stopped solve or cold; and the way out. */
#pragma once

#include "checkpoint/start.h"
#include "portfolio/portfolio.h"

/* Adds a record for each contender. */
void portfolio_save(const Portfolio *p, UnfinishedSolve *solve);

bool has_record_of(const UnfinishedSolve *solve, const Lp *lp);

/* Enters the methods whose records are of this input's LP. Returns false if its settings rule one
 * of them out. */
bool portfolio_resume(Portfolio *p, const MethodInput *input, const UnfinishedSolve *solve);

bool portfolio_has(const Portfolio *p, const Method *method);

/* Enters, to start cold, the methods that suit the input and have not been entered. */
void portfolio_fill(Portfolio *p, const MethodInput *input);

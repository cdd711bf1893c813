/* The scheduler: it plays the rounds that schedule.h plans. Between them every method is at rest,
 * so a checkpoint, a line of progress and a limit see all of them as they are. */
#pragma once

#include "portfolio/portfolio.h"

/* Goes on for about so much counted work. Returns one of these:
 * SPLP_OPTIMAL     there is a winner, whose answer may be any of the three;
 * SPLP_UNSOLVED    the work is used up;
 * SPLP_IMPRECISE   every method has failed;
 * a limit, or SPLP_ERROR if no method has had enough memory. */
splp_status portfolio_run(Portfolio *p, double work);

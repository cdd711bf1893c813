/* No rule on an LP's shape predicts which method wins, so the methods are tried, a slice of counted
 * work at a time, until one has the answer. A Portfolio holds them, and acts on how each slice
 * ends.
 */
#pragma once

#include "portfolio/contender.h"
#include "portfolio/policy.h"

typedef struct Portfolio Portfolio;

/* Set the first four members and zero the rest. It must then stay in place. */
struct Portfolio {
    SolveControl
        *control; /* counts the iterations of all methods, and the work of each round's first */
    int threads;
    void (*observer)(void *context, Portfolio *portfolio); /* called between slices; or NULL */
    void *observer_context;

    Contender contender[MOST_CONTENDERS];
    int count;
    Contender *winner;
    Contender *last_failure; /* that has a basis */
    Estimate estimate;       /* changes only between rounds */
    Team *team;              /* that runs the slices of a round */
    bool is_crowded;         /* several methods held memory in the last round */
    bool is_short_of_memory; /* so one method runs at a time, and the others are parked */
};

/* Adds a method, which starts cold unless it is given a saved state. NULL if there is no room. */
Contender *portfolio_enter(Portfolio *p, const Method *method, const MethodInput *input);

/* After a slice: takes the method's estimate. Then takes a new forecast, or a winner, or enters a
 * successor, or ends the method. */
void portfolio_act_on(Portfolio *p, Contender *c);

/* Lets the reserves run, if all other methods have ended. */
void portfolio_call_up_reserves(Portfolio *p);

/* Whether a method has ended for want of memory, and none has left a basis. */
bool portfolio_lacked_memory(const Portfolio *p);

/* The winner; or else, of the methods that have a state and perhaps a basis, the one that seems
 * nearest to the answer. May be NULL. */
Contender *portfolio_leader(Portfolio *p, bool needs_basis);

/* Frees the contenders. New ones may then enter. */
void portfolio_free(Portfolio *p);

/* scheduler.c: what the policy goes by. */
PortfolioFacts portfolio_facts(const Portfolio *p);

/* Goes on for about so much counted work. Returns one of these:
 * SPLP_OPTIMAL     there is a winner, whose answer may be any of the three;
 * SPLP_UNSOLVED    the work is used up;
 * SPLP_IMPRECISE   every method has failed;
 * a limit, or SPLP_ERROR if no method has had enough memory. */
splp_status portfolio_run(Portfolio *p, double work);

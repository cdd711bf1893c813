/* What a method expects of the rest of its run. Work is counted work. */
#pragma once

typedef struct {
    double work;     /* until there is an answer; INFINITY if the method does not suit the LP */
    double stride;   /* the work until it can next pause */
    double parallel; /* the fraction of its next work that threads can share */
    double bytes;    /* that it holds while it runs */
    double repairs;  /* the part of its work so far that a better start would have spared */
} Forecast;

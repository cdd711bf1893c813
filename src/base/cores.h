/* The cores that there are for threads. */
#ifndef SPLP_BASE_CORES_H
#define SPLP_BASE_CORES_H

/* The cores that this process may use, by its affinity and its control group's quota. */
int available_cores(void);

#endif

/* The share of the processors that Linux's control groups leave to this process. */
#ifndef SPLP_BASE_QUOTA_H
#define SPLP_BASE_QUOTA_H

/* The least quota of the process's group and those above it, in version 1 or 2, rounded up to whole
 * cores; INT_MAX without one. /proc and /sys are sought under `root`, which is "" but for tests. */
int cores_of_quota(const char *root);

#endif

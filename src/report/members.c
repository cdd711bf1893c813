#include "report/members.h"

enum { PATTERN_SIZE = 128 };

static bool is_member(const Listing *listing, int32_t k, bool is_lower) {
    if (listing->member)
        return listing_is_member(listing, k, is_lower);
    return listing->lower[k] > listing->upper[k] ||
           (is_lower ? listing->ray[k] > 0 : listing->ray[k] < 0);
}

/* Counts them, and lists them once there is room. */
static void list_members(Members *m, const Report *report) {
    m->order.count = 0;
    for (splp_part part = SPLP_ROWS; part <= SPLP_COLUMNS; part++) {
        const Listing listing = listing_of(report, part);
        for (int64_t at = 0; at < 2 * (int64_t)listing.count; at++) {
            const int32_t k = (int32_t)(at / 2), place = m->order.count;
            const Member member = {part, k, at % 2 == 0,
                                   (at % 2 == 0 ? listing.lower : listing.upper)[k]};
            m->order.count += is_member(&listing, k, member.is_lower);
            if (m->order.count == place || !m->member)
                continue;
            const bool is_inequality = part == SPLP_ROWS && listing.lower[k] != listing.upper[k];
            m->member[place] = member;
            m->order.entry[place] = (Scored){2 * (member.bound != 0) + is_inequality, 0, place};
        }
    }
}

/* The first character keeps the nonzero bounds apart. An index is a run of digits, or all that
 * stands in the outermost brackets. */
static Text pattern_of(Member member, const char *name, char pattern[PATTERN_SIZE]) {
    Index length = snprintf(pattern, PATTERN_SIZE, "%c%s ", member.bound != 0 ? '1' : '0',
                            part_name(member.part)),
          depth = 0;
    for (; *name != '\0' && length < PATTERN_SIZE - 1; name++) {
        depth -= depth > 0 && strchr(")]}", *name);
        const bool is_index = depth > 0 || is_digit(*name);
        depth += strchr("([{", *name) != NULL;
        if (!is_index || pattern[length - 1] != '*')
            pattern[length++] = (char)(is_index ? '*' : *name);
    }
    return (Text){pattern, length};
}

/* A group ranks as its best member does, and of two such the smaller says more. */
static bool find_groups(Members *m, const Report *report) {
    m->group = NEW(&m->pool, Group, m->order.count);
    m->groups.entry = NEW(&m->pool, Scored, m->order.count);
    if (m->pool.failed || !names_index(&m->patterns))
        return false;
    for (const Scored *s = m->order.entry; s < m->order.entry + m->order.count; s++) {
        const Member member = m->member[s->index];
        char room[PATTERN_SIZE];
        const Text pattern =
            pattern_of(member, splp_get_name(report->problem, member.part, member.index), room);
        Index g = names_find(&m->patterns, pattern);
        if (g == NONE) {
            g = m->groups.count++;
            m->group[g].first = member;
            m->groups.entry[g] = (Scored){s->score, 0, g};
            if (!names_add(&m->patterns, pattern))
                return false;
        }
        m->groups.entry[g].tie = -++m->group[g].size;
    }
    order_sort(m->groups);
    return true;
}

bool members_find(Members *m, const Report *report) {
    *m = (Members){0};
    list_members(m, report);
    m->member = NEW(&m->pool, Member, m->order.count);
    m->order.entry = NEW(&m->pool, Scored, m->order.count);
    if (m->pool.failed)
        return false;
    list_members(m, report);
    if (m->order.count <= SMALL_SET)
        return true;
    order_sort(m->order);
    return find_groups(m, report);
}

void members_free(Members *m) {
    names_free(&m->patterns);
    pool_free(&m->pool);
}

bool report_has_irreducible_set(const Report *report) {
    return report_number(report, SPLP_IIS_IS_IRREDUCIBLE) == 1;
}

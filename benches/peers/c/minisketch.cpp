// minisketch over GF(2^32), on carry-less products. The input is a set, and the work is to decode
// its sketch, whose capacity is the size of the set. The answer is the set, in no order.

#include <minisketch.h>

#include <vector>

#include "protocol.h"

static minisketch *sketch;
static std::vector<uint64_t> decoded;

static void decode() {
    if (minisketch_decode(sketch, decoded.size(), decoded.data()) < 0) exit(1);
}

int main() {
    size_t count;
    uint64_t *set = peer_input(&count);
    // Its second implementation is the carry-less one. The third needs a trinomial.
    if (!(sketch = minisketch_create(32, 1, count))) return 1;
    for (size_t i = 0; i < count; i++) minisketch_add_uint64(sketch, set[i]);
    decoded.resize(count);
    decode();
    for (uint64_t element : decoded) peer_answer(element);
    peer_serve(decode);
}

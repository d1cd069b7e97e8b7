// NTL's GF2X. The input is polynomials of one length, as 64-bit words.
//
//     factor WORDS     answers with the sum of the factors of each, counted with multiplicity
//     product WORDS    answers with the product of the two
//     gcd WORDS        answers with their gcd

#include <NTL/GF2XFactoring.h>

#include <string>
#include <vector>

#include "protocol.h"

using namespace NTL;

static std::vector<GF2X> inputs, outputs;

static void factor_all() {
    for (size_t i = 0; i < inputs.size(); i++) {
        clear(outputs[i]);
        for (const auto &factor : CanZass(inputs[i]))
            if (factor.b % 2) outputs[i] += factor.a;
    }
}

static void product() { mul(outputs[0], inputs[0], inputs[1]); }

static void gcd() { GCD(outputs[0], inputs[0], inputs[1]); }

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    std::string name = argv[1];
    size_t count, len = std::stoul(argv[2]);
    uint64_t *words = peer_input(&count);
    for (size_t start = 0; start + len <= count; start += len)
        inputs.push_back(GF2XFromBytes((const unsigned char *)(words + start), 8 * len));
    outputs.resize(inputs.size());
    void (*work)() = name == "factor" ? factor_all : name == "product" ? product : gcd;
    work();
    for (const GF2X &f : outputs)
        for (long i = 0; i < f.xrep.length(); i++) peer_answer(f.xrep[i]);
    peer_serve(work);
}

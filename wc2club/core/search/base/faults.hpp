// Named hooks by which a test plants a fault in one pruning rule at a time.
//
// In the product, FAULT(name) is the literal 0. tests/proofs/test_planted_faults.py builds a copy
// in which one hook is 1, so that `degree < k + FAULT(degree)` deletes too much. It then checks
// that no wrong size gets a certificate.
#pragma once

#ifndef FAULT
#define FAULT(name) 0
#endif

// Multiplication by the complete functions h_k, and its adjoint, on dense vectors of residues.
#pragma once

#include "vectors/corners.hpp"
#include "vectors/tree.hpp"

namespace rimhook {

// The vectors of several consecutive sizes, one after another.
struct Window {
    Window(const Shapes& shapes, int lanes, int least, int most, Scratch<Residue>& buffer);
    Residues at(int size) const {
        return values.subspan(starts[size - low] * lanes,
                              (starts[size - low + 1] - starts[size - low]) * lanes);
    }

    int lanes, low, high;
    std::vector<Rank> starts;  // in shapes, and one more for the end
    Residues values;
};

// The shapes in all the windows of a walk up over these classes, which measures its time.
double swept_shapes(const Shapes& shapes, const Shapes& classes, Ranks ranks, int start_size,
                    bool skewing);

// The walk in which x_k is h_k, or with `skewing` its adjoint. One pass serves all the children of
// a node.
class PieriWalk : public TreeWalk {
  public:
    PieriWalk(const Shapes& shapes, const Lanes& lanes, const Shapes& classes, int start_size,
              ConstResidues starts, bool skewing);

  private:
    void times_first(int degree, ConstResidues vector, Residues next, Team& team) override;
    void climb_root(const Branch& root, ConstResidues coefficients, Residues total,
                    Team& team) override;
    void descend_root(const Branch& root, ConstResidues vector, Residues values,
                      Team& team) override;

    Window cleared_window(int degree, int longest, Scratch<Residue>& buffer, Team& team) const;
    // Multiplies by 1 + x_1 + x_2 + ... within the window, or applies the adjoint.
    void sweep(const Window& window, bool forwards, Team& team);
    template <class Visit>
    void visit_children(const Branch& node, const std::vector<Child>& all, Stack& stack, Team& team,
                        Visit&& visit);
    void climb(const Branch& node, ConstResidues coefficients, Residues total, Stack& stack,
               Team& team);
    void descend(const Branch& node, ConstResidues vector, Residues values, Stack& stack,
                 Team& team);

    const bool skewing_;
    Corners corners_;
};

}  // namespace rimhook

//! The cheapest order of an update's tasks, by branch and bound.
//!
//! The search starts from writing the pieces in reading order, which never costs more than
//! repainting their rows, and improves on that until it has finished or spent its effort.

use arrayvec::ArrayVec;

use super::routes::{Cost, Node, Routes};
use super::work::{MAX_PIECES, MAX_WIPES, Piece, Pieces, Task, Work};

/// Each task does at least one piece.
type Order = ArrayVec<Task, MAX_PIECES>;

/// How many tasks one search may weigh. It bounds the time whatever the frame.
const EFFORT: usize = 6000;

struct Search<'a> {
    routes: &'a Routes,
    work: &'a Work,
    /// The least that each piece adds to any plan.
    floors: ArrayVec<Cost, MAX_PIECES>,
    effort: usize,
    order: Order,
    best: Order,
    best_cost: Cost,
}

pub(super) fn best_order(routes: &Routes, work: &Work) -> Order {
    let best: Order = (0..work.pieces.len())
        .map(|nth| Task::Piece(nth as u8))
        .collect();
    if best.len() == 1 && work.wipes.is_empty() {
        return best;
    }
    let (best_cost, _) = work
        .pieces
        .iter()
        .fold((0, work.start), |(cost, at), piece| {
            (
                cost + routes.cost(at, piece.cells.start) + piece.cells.len() as Cost,
                piece.exit,
            )
        });
    let floors = floors(routes, work);
    let floor = floors.iter().sum();
    let all = (0..work.pieces.len()).fold(0, |all, nth| all | 1 << nth);
    let mut search = Search {
        routes,
        work,
        floors,
        effort: EFFORT,
        order: Order::new(),
        best,
        best_cost,
    };
    search.extend(work.start, all, floor);
    search.best
}

/// A piece costs its length and the cheapest way in, unless a clear could do it.
fn floors(routes: &Routes, work: &Work) -> ArrayVec<Cost, MAX_PIECES> {
    let wiped = work.wipes.iter().fold(0, |all, wipe| all | wipe.does);
    let floor = |(nth, piece): (usize, &Piece)| {
        if wiped >> nth & 1 == 1 {
            return 0;
        }
        let others = work.pieces.iter().enumerate().filter(|it| it.0 != nth);
        let way_in = others
            .map(|(_, other)| other.exit)
            .chain(work.wipes.iter().filter_map(|wipe| wipe.exit))
            .map(|exit| routes.cost(exit, piece.cells.start))
            .fold(routes.cost(work.start, piece.cells.start), Cost::min);
        way_in + piece.cells.len() as Cost
    };
    work.pieces.iter().enumerate().map(floor).collect()
}

impl Search<'_> {
    /// `bound` is the cost so far plus the floors of the pieces still to do.
    fn extend(&mut self, at: Node, to_do: Pieces, bound: Cost) {
        if to_do == 0 {
            (self.best, self.best_cost) = (self.order.clone(), bound);
            return;
        }
        let mut options = ArrayVec::<(Cost, Task), { MAX_PIECES + MAX_WIPES }>::new();
        let mut weigh = |task, cost: Cost, floor: Cost| {
            let approach = self
                .work
                .entry(self.routes, at, task)
                .map_or(0, |to| self.routes.cost(at, to));
            let bound = bound + approach + cost - floor;
            self.effort = self.effort.saturating_sub(1);
            if bound < self.best_cost {
                options.push((bound, task));
            }
        };
        for (nth, wipe) in self.work.wipes.iter().enumerate() {
            if wipe.does & to_do != 0 && wipe.precedes & !to_do == 0 {
                weigh(Task::Wipe(nth as u8), wipe.cost, 0);
            }
        }
        let mut rest = to_do;
        while rest != 0 {
            let nth = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            weigh(
                Task::Piece(nth as u8),
                self.work.pieces[nth].cells.len() as Cost,
                self.floors[nth],
            );
        }
        options.sort_unstable();
        for &(bound, task) in &options {
            if bound >= self.best_cost || self.effort == 0 {
                return;
            }
            let (exit, done) = match task {
                Task::Piece(nth) => (self.work.pieces[usize::from(nth)].exit, 1 << nth),
                Task::Wipe(nth) => {
                    let wipe = &self.work.wipes[usize::from(nth)];
                    (wipe.exit.unwrap_or(at), wipe.does)
                }
            };
            self.order.push(task);
            self.extend(exit, to_do & !done, bound);
            self.order.pop();
        }
    }
}

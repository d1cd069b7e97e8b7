mod arkworks;
mod definitions;
mod ff_traits;
mod plonky3;
mod provers;
mod rfc9380;
mod round_trips;
mod storage;

//! The index, on packages in a temporary folder.

"""What pipe-flow, pipe-network and lab share: the names, laws and reference data of flow in pipes."""

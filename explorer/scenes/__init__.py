"""What a picture shows: which trees and leaves, painted chromosomes, families."""

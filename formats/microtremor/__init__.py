"""Microtremor recordings, a private reader a format behind ``read_recordings``; stored spectra; saved models."""

from ..saved.microtremor_model import read_model, write_model
from ..saved.microtremor_spectrum import decode_spectrum, encode_spectrum
from .delimited import TextSettings
from .reading import read_recordings

__all__ = ["TextSettings", "decode_spectrum", "encode_spectrum", "read_model", "read_recordings", "write_model"]
